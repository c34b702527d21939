"""python -m booleansolve"""

from booleansolve.cli import main

if __name__ == "__main__":
    main()
