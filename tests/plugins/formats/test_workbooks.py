import zipfile
from struct import pack

import pytest
import xlsxwriter

from rivetwise import CommandContext, InputError

SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text", "manifest")
)


def xlsx(path, more):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for line, row in enumerate([("Range", "Cycles"), (20, 500), (40, 60)]):
            sheet.write_row(line, 0, row)
        more(sheet)
    return CommandContext().table(path)


def cell(value, more=""):
    kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
    text = f"<text:p>{value}</text:p>"
    return f"<table:table-cell office:value-type={kind} {more}>{text}</table:table-cell>"


def ods(path, *rows, after=""):
    rows = (cell("Range") + cell("Cycles"), *rows)
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows) + after
    with zipfile.ZipFile(path, "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", f"<manifest:manifest {SPACES}/>")
        book.writestr(
            "content.xml",
            f"<office:document-content {SPACES}><office:body><office:spreadsheet>"
            f'<table:table table:name="S">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return CommandContext().table(path)


def test_a_formula_that_was_never_calculated_is_not_zero(tmp_path):
    formula = '<table:table-cell table:formula="of:=2+2"/>'
    for table in (
        xlsx(tmp_path / "a.xlsx", lambda sheet: sheet.write_row(3, 0, (60, "=2+2"))),
        ods(tmp_path / "a.ods", cell(20) + cell(500), cell(40) + cell(60), cell(60) + formula),
    ):
        with pytest.raises(InputError, match=r"row 4, column B.*'=2\+2' was never calculated"):
            table.quantities(1)


def test_a_formula_with_its_value_is_read(tmp_path):
    table = xlsx(tmp_path / "a.xlsx", lambda sheet: sheet.write_formula("B3", "=2+2", None, 4))
    assert table.rows[1].cells == ("40", "4")


def test_a_merged_cell_holds_for_each_row_of_an_ods(tmp_path):
    merged, covered = cell(500, 'table:number-rows-spanned="2"'), "<table:covered-table-cell/>"
    table = ods(tmp_path / "a.ods", cell(20) + merged, cell(40) + covered, cell(60) + cell(4))
    assert [row.cells[1] for row in table.rows] == ["500", "500", "4"]


def test_a_stray_blank_is_left_out(tmp_path):
    assert len(xlsx(tmp_path / "a.xlsx", lambda sheet: sheet.write("XFD1048576", " ")).rows) == 2


def test_a_stray_cell_is_named(tmp_path):
    with pytest.raises(InputError, match="row 3000 and column XFD"):
        xlsx(tmp_path / "a.xlsx", lambda sheet: sheet.write("XFD3000", "x"))
    far = '<table:table-row table:number-rows-repeated="9000"><table:table-cell/></table:table-row>'
    gap = '<table:table-cell table:number-columns-repeated="1023"/>'
    with pytest.raises(InputError, match="row 9002 and column AMJ"):
        ods(tmp_path / "a.ods", after=f"{far}<table:table-row>{gap}{cell('x')}</table:table-row>")


def test_a_stray_cell_of_an_xls_is_named(tmp_path):
    """The least compound file: a header, one sector of links, a directory and one stream."""
    free, end = 0xFFFFFFFF, 0xFFFFFFFE
    header = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(16) + pack("<5H6x", 62, 3, 0xFFFE, 9, 6)
    header += pack("<118I", 0, 1, 1, 0, 4096, end, 0, end, 0, 0, *[free] * 108)
    links = pack("<128I", 0xFFFFFFFD, end, *range(3, 10), end, *[free] * 118)

    def entry(name, kind, child, start, size):
        text = f"{name}\0".encode("utf-16-le")
        return pack("<64sHBB3I36xIQ", text, len(text), kind, 1, free, free, child, start, size)

    directory = entry("Root Entry", 5, 1, end, 0) + entry("Workbook", 2, free, 2, 4096)
    number = pack("<5Hd", 0x0203, 14, 65535, 255, 0, 1.0)
    path = tmp_path / "a.xls"
    path.write_bytes(header + links + directory.ljust(512, b"\0") + number.ljust(4096, b"\0"))
    with pytest.raises(InputError, match="row 65536 and column IV"):
        CommandContext().table(path)
