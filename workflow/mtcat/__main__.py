from mtcat.cli.main import main

main()
