"""Messages, languages, errors and text files. It imports nothing else of ours."""
