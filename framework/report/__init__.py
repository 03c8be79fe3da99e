"""Words, tables and charts for the results, shared by the pages and the written reports."""
