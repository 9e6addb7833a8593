import pytest

from rivetwise.core.files.command_context import CommandContext
from rivetwise.plugins.records.counting import Counting, count_record
from rivetwise.plugins.records.record import Record


@pytest.fixture
def counted(tmp_path):
    """Count text, a list of readings, or a mapping of several files' names to their text."""

    def count(content, channel=None, **counting):
        if not isinstance(content, str | dict):
            content = "SG1\n" + "\n".join(map(str, content))
        files = content if isinstance(content, dict) else {"gauge.csv": content}
        for name, text in files.items():
            (tmp_path / name).write_text(text, "utf-8")
        record = Record([tmp_path / name for name in files], CommandContext().source, channel)
        return count_record(record, Counting(**counting), record.column.unit)

    return count
