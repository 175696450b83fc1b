"""The audit for people and programs: terminal, JSON, HTML and Markdown. Nothing here decides a verdict."""
