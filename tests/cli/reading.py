"""For tests of the readers: what the program made of a file, as its witness shows it."""
import csv

from support import CommandTest


class ReadingTest(CommandTest):
    def witness(self, *words, **how):
        """The header, the rows, and the notes and warnings."""
        done = self.flipbench("solve", *words, "--witness", "witness.csv", **how)
        with open(self.folder / "witness.csv", newline="", encoding="utf-8") as file:
            header, *rows = csv.reader(file)
        lines = done.stderr.splitlines(keepends=True)
        return header, rows, "".join(line for line in lines if not line.startswith("flipbench: read "))

    def curve(self, content, *flags):
        """The vertices read: a curve's discrete matching with itself visits each."""
        self.write("curve.txt", content)
        _, rows, self.notes = self.witness("dfrechet", "curve.txt", "curve.txt", *flags)
        return [tuple(map(float, row[:len(row) // 2])) for row in rows]

    def value(self, problem, *contents, flags=()):
        files = [self.write(f"{name}.txt", content).name for name, content in zip("abc", contents)]
        return self.json("solve", problem, *files, *flags)["value"]

    def refuse(self, problem, contents, *phrases, flags=()):
        """The files are a.txt, b.txt and c.txt."""
        files = [self.write(f"{name}.txt", content).name for name, content in zip("abc", contents)]
        self.assert_refused(["solve", problem, *files, *flags], *phrases)
