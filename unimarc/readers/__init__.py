"""One module for each container: `split` cuts a stream into records, and `parse` reads one."""
