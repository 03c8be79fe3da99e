"""A script that loads the XLS file on standard input and prints the cells of its largest sheet.

A damaged XLS file can make the workbook reader ask for more memory than exists, which ends the process. So each
is first tried here, in a process of its own.
"""

import io
import sys

from python_calamine import CalamineWorkbook

_CAP_BYTES = 2**30

if __name__ == "__main__":
    if sys.platform == "linux":
        import resource

        ceiling = resource.getrlimit(resource.RLIMIT_DATA)[1]
        cap = _CAP_BYTES if ceiling == resource.RLIM_INFINITY else min(_CAP_BYTES, ceiling)
        resource.setrlimit(resource.RLIMIT_DATA, (cap, cap))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = map(book.get_sheet_by_name, book.sheet_names)
    print(max((sheet.height * sheet.width for sheet in sheets), default=0))
