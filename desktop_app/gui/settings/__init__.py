"""The firm, the language and the audit trail."""
