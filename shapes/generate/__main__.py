from shapes.files import FOLDER
from shapes.generate import generated

for name, text in generated().items():
    (FOLDER / name).write_text(text, encoding="utf-8", newline="\n")
