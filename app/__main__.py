"""`python -m app` does what the `backjump` command does."""

from app.cli import main

raise SystemExit(main())
