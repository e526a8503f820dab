"""The stored record: models, migrations, blobs and the audit trail."""
