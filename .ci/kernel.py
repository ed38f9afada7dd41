"""Edits files with steparm and opens them with Open CASCADE. Run it through kernel.sh."""

import re
import unittest
from collections import Counter
from pathlib import Path

from OCP.Message import Message

from kernel_assemblies import Cases, Exporters, Trolley  # noqa: F401 (unittest finds them here)
from kernel_support import BLUE, CORPUS, ORANGE, RED, Edits, Seen, lines

BRACKET = Path("samples/bracket.stp")


class Sample(Edits):
    def test_the_sample_is_one_blue_solid_with_a_red_face(self):
        seen = Seen(BRACKET)
        self.assertEqual([solid[0] for solid in seen.solids], [(60 * 5 + 35 * 5) * 30])
        self.assertEqual(seen.looks(), {(BLUE, 0, True): 7, (RED, 0, True): 1})

    def test_a_face_that_had_the_colour_of_its_solid(self):
        self.assertEqual(self.paint(BRACKET, "#35", "--colour", ORANGE), {(ORANGE, 0, True): 1})
        self.assertIn(((60 * 30, 30, 0, 15), (ORANGE, 0, True)), Seen(self.out).faces)

    def test_a_face_that_shared_its_style_with_another(self):
        shared = self.folder / "shared.stp"
        text = BRACKET.read_text().replace("(#42,#50)", "(#42,#50,#999)")
        shared.write_text(text.replace("#58=", "#999=STYLED_ITEM('',(#51),#35);\n#58="))
        self.assertEqual(self.paint(shared, "#35", "--colour", ORANGE), {(ORANGE, 0, True): 1})
        self.assertEqual(Seen(self.out).looks()[RED, 0, True], 1)

    def test_a_solid_in_a_file_with_no_styles(self):
        bare = self.folder / "bare.stp"
        bare.write_text(re.sub(r"(?m)^#(4[1-9]|5[0-7])=.*\n", "", BRACKET.read_text()))
        self.assertEqual(Seen(bare).looks(), {None: 8})
        self.assertEqual(self.paint(bare, "#31", "--colour", ORANGE), {(ORANGE, 0, True): 8})

    def test_a_solid_and_a_product(self):
        self.assertEqual(self.paint(BRACKET, "#31", "--colour", ORANGE), {(ORANGE, 0, True): 7})
        self.assertEqual(self.paint(BRACKET, "#4", "--colour", ORANGE), {(ORANGE, 0, True): 8})

    def test_a_transparent_face(self):
        self.assertEqual(self.paint(BRACKET, "#35", "--transparency", 0.25), {(BLUE, 0.25, True): 1})
        self.assertEqual(self.paint(BRACKET, "#40", "--transparency", 0.5), {(RED, 0.5, True): 1})

    def test_a_hidden_face(self):
        self.assertEqual(self.paint(BRACKET, "#35", "--hide"), {(BLUE, 0, False): 1})

    def test_a_certificate_changes_no_shape(self):
        self.assertEqual(self.certify(BRACKET), {})


@unittest.skipUnless(CORPUS, "STEPARM_CORPUS is not set")
class Corpus(Edits):
    STYLED = [
        "cocreate-ap214-overriding-colours.stp",
        "inventor-ap214-dates-and-escapes.stp",
        "kicad-stepup-ap214-resistor.step",
        "occt-ap203-two-schemas.stp",
        "onshape-ap242-transparent.step",
        "solid-edge-ap242-part.stp",
        "solidworks-ap214-raw-shift-jis.stp",
        "solidworks-ap214-raw-windows-1251.step",
    ]

    def test_a_face_of_each_exporter(self):
        for path in (Path(CORPUS, name) for name in self.STYLED):
            with self.subTest(path.name):
                face = next(line for line in lines("colours", path) if line["kind"] == "face")
                before = Seen(path)
                painted = self.paint(path, face["ref"], "--colour", ORANGE, before=before)
                self.assertEqual(painted, {(ORANGE, round(face["transparency"], 3), True): 1})
                painted = self.paint(path, face["ref"], "--colour", ORANGE, "--transparency", 0.25, before=before)
                self.assertEqual(painted, {(ORANGE, 0.25, True): 1})

    def test_a_product_of_each_exporter(self):
        for path in (Path(CORPUS, name) for name in self.STYLED):
            with self.subTest(path.name):
                faces = Counter(line["product"] for line in lines("colours", path) if line["kind"] == "face")
                product, count = faces.most_common(1)[0]
                painted = self.paint(path, product, "--colour", ORANGE, "--transparency", 0)
                self.assertEqual(painted, {(ORANGE, 0, True): count})

    def test_a_solid_whose_representation_has_a_style_too(self):
        path = Path(CORPUS, "solidworks-ap214-raw-shift-jis.stp")
        for solid in (line for line in lines("colours", path) if line["kind"] == "solid"):
            faces = [line for line in lines("colours", path) if line["kind"] == "face" and line["from"] == solid["from"]]
            self.assertEqual(self.paint(path, solid["ref"], "--colour", ORANGE), {(ORANGE, 0, True): len(faces)})

    def test_a_solid_in_a_file_with_no_styles(self):
        path = Path(CORPUS, "catia-v5-ap203-part.stp")
        solid = re.search(r"(#\d+) *= *MANIFOLD_SOLID_BREP", path.read_text())[1]
        self.assertEqual(self.paint(path, solid, "--colour", ORANGE), {(ORANGE, 0, True): len(Seen(path).faces)})

    def test_a_certificate_changes_no_shape(self):
        for name in ["catia-v5-ap203-part.stp", "inventor-ap214-dates-and-escapes.stp"]:
            self.assertEqual(self.certify(Path(CORPUS, name)), {})


if __name__ == "__main__":
    for printer in list(Message.DefaultMessenger_s().Printers()):
        Message.DefaultMessenger_s().RemovePrinter(printer)
    unittest.main()
