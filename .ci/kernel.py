"""Edits files with steparm and opens them with Open CASCADE. Run it through kernel.sh."""

import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from collections import Counter
from pathlib import Path

from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.Message import Message
from OCP.Quantity import Quantity_ColorRGBA, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDF import TDF_ChildIterator
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.XCAFDoc import XCAFDoc_ColorGen, XCAFDoc_ColorSurf, XCAFDoc_ColorTool, XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

STEPARM = sys.argv.pop(1)
BRACKET = Path("samples/bracket.stp")
CORPUS = os.environ.get("STEPARM_CORPUS")
ORANGE, BLUE, RED = "#ff8800", "#336699", "#ff0000"


def parts(shape, kind):
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def children(label):
    iterator = TDF_ChildIterator(label)
    while iterator.More():
        yield iterator.Value()
        iterator.Next()


def measure(shape, properties_of):
    """The size and the centre of a shape, which tell it from the others."""
    properties = GProp_GProps()
    properties_of(shape, properties)
    return tuple(round(x, 4) + 0.0 for x in (properties.Mass(), *properties.CentreOfMass().Coord()))


def look_of(label):
    """(colour, transparency, visible), or None where the label has no colour."""
    rgba = Quantity_ColorRGBA()
    if not any(XCAFDoc_ColorTool.GetColor_s(label, kind, rgba) for kind in (XCAFDoc_ColorSurf, XCAFDoc_ColorGen)):
        return None
    rgb = rgba.GetRGB().Values(Quantity_TOC_sRGB)
    colour = "#" + "".join(f"{round(x * 255):02x}" for x in rgb)
    return colour, round(1 - rgba.Alpha(), 3), XCAFDoc_ColorTool.IsVisible_s(label)


class Seen:
    """What Open CASCADE finds in a file: its solids, and the look of each face of each part."""

    def __init__(self, path):
        document = TDocStd_Document(TCollection_ExtendedString("XCAF"))
        reader = STEPCAFControl_Reader()
        assert reader.ReadFile(str(path)) == IFSelect_RetDone, f"{path} does not open"
        assert reader.Transfer(document), f"{path} has no shapes"
        self.solids, self.faces = [], []
        for part in filter(XCAFDoc_ShapeTool.IsSimpleShape_s, children(XCAFDoc_DocumentTool.ShapesLabel_s(document.Main()))):
            shape = XCAFDoc_ShapeTool.GetShape_s(part)
            self.solids += [measure(solid, BRepGProp.VolumeProperties_s) for solid in parts(shape, TopAbs_SOLID)]
            # A viewer paints a part, then its solids, its shells and its faces.
            inside = sorted(filter(XCAFDoc_ShapeTool.IsShape_s, children(part)), key=lambda label: XCAFDoc_ShapeTool.GetShape_s(label).ShapeType().value)
            looks = {}
            for label in filter(look_of, [part, *inside]):
                looks.update((hash(face), look_of(label)) for face in parts(XCAFDoc_ShapeTool.GetShape_s(label), TopAbs_FACE))
            self.faces += [(measure(face, BRepGProp.SurfaceProperties_s), looks.get(hash(face))) for face in parts(shape, TopAbs_FACE)]

    def looks(self):
        return Counter(look for _, look in self.faces)


def steparm(*arguments, text=None):
    done = subprocess.run([STEPARM, *map(str, arguments)], input=text, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, f"steparm {arguments}: {done.stderr}"
    return done.stdout


def lines(*arguments):
    return [json.loads(line) for line in steparm(*arguments, "--json").splitlines()]


class Edits(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.out = self.folder / "out.stp"

    def changes(self, before):
        """The new looks of the faces that look different. The geometry must be as it was."""
        after = Seen(self.out)
        self.assertEqual(Counter(before.solids), Counter(after.solids))
        self.assertEqual(Counter(face for face, _ in before.faces), Counter(face for face, _ in after.faces))
        return Counter(look for _, look in (Counter(after.faces) - Counter(before.faces)).elements())

    def paint(self, path, item, *options, before=None):
        before = before or Seen(path)
        steparm("paint", path, "--item", item, *options, "-o", self.out)
        return self.changes(before)

    def certify(self, path):
        version = lines("show", path, "--type", "Product_version")[0]["ref"]
        edits = [
            {"ref": "iso", "type": "Certification", "attributes": {"name": "ISO 9001", "kind": "quality"}},
            {"ref": "use", "type": "Certification_assignment", "attributes": {"assigned_certification": {"ref": "iso"}, "items": [{"ref": version}], "role": "audit"}},
        ]
        steparm("apply", "-", path, "-o", self.out, text="\n".join(map(json.dumps, edits)))
        self.assertEqual(len(lines("show", self.out, "--type", "Certification_assignment")), 1)
        return self.changes(Seen(path))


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
