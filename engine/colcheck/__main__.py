from colcheck.cli import main

main()
