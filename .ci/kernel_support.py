"""Runs steparm, and opens what it writes with Open CASCADE."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from collections import Counter
from pathlib import Path

from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.Quantity import Quantity_ColorRGBA, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDF import TDF_ChildIterator
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.XCAFDoc import XCAFDoc_ColorGen, XCAFDoc_ColorSurf, XCAFDoc_ColorTool, XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

STEPARM = sys.argv.pop(1)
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


def read(path):
    document = TDocStd_Document(TCollection_ExtendedString("XCAF"))
    reader = STEPCAFControl_Reader()
    reader.SetSHUOMode(True)
    assert reader.ReadFile(str(path)) == IFSelect_RetDone, f"{path} does not open"
    assert reader.Transfer(document), f"{path} has no shapes"
    return document


class Seen:
    """What Open CASCADE finds in a file: its solids, and the look of each face of each part."""

    def __init__(self, path):
        document = read(path)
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
