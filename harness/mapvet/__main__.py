from mapvet.cli.main import main

raise SystemExit(main())
