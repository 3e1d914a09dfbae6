"""Taking records from an OAI-PMH endpoint."""
