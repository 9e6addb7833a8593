import pytest

from rivetwise import InputError
from rivetwise.core.files.command_context import CommandContext


@pytest.mark.parametrize("reading", ["files", "source", "table"])
def test_a_command_never_writes_over_what_it_read(tmp_path, reading):
    context, path = CommandContext(), tmp_path / "in.csv"
    path.write_text("a,b\n1,2\n")
    getattr(context, reading)(path)
    with pytest.raises(InputError, match="is an input"):
        context.write(path, b"")
    context.write(tmp_path / "new/out.csv", b"3")
    assert (path.read_text(), (tmp_path / "new/out.csv").read_text()) == ("a,b\n1,2\n", "3")
