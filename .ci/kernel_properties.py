"""Sets materials and properties with steparm and reads them with Open CASCADE. Run it through kernel.sh."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_AsciiString, TCollection_ExtendedString
from OCP.TDataStd import TDataStd_NamedData
from OCP.TDF import TDF_AttributeIterator, TDF_ChildIterator
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_Material

STEPARM = sys.argv.pop(1)
CORPUS = os.environ.get("STEPARM_CORPUS")
MATERIAL = ["--material", "Steel S235", "--density", "7.85 g/cm^3"]
PROPERTIES = ["--property", "Supplier=Example Works", "--measure", "Weight=1.25 kg", "--measure", "Sheets=12"]
VALUES = {"Supplier": "Example Works", "Weight": 1.25, "Sheets": 12}


def attributes(document):
    labels = TDF_ChildIterator(document.Main(), True)
    while labels.More():
        on_label = TDF_AttributeIterator(labels.Value())
        while on_label.More():
            yield on_label.Value()
            on_label.Next()
        labels.Next()


def read(path):
    """The density of each material in g/cm^3, and those of VALUES that some shape has."""
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    reader = STEPCAFControl_Reader()
    reader.SetMatMode(True)
    reader.SetMetaMode(True)
    assert reader.ReadFile(str(path)) == IFSelect_RetDone and reader.Transfer(document)
    materials, values = {}, {}
    for attribute in attributes(document):
        if isinstance(attribute, XCAFDoc_Material):
            materials[attribute.GetName().ToCString()] = round(attribute.GetDensity(), 9)
        if isinstance(attribute, TDataStd_NamedData):
            for name in VALUES:
                key = TCollection_ExtendedString(name)
                if attribute.HasString(key):
                    values[name] = TCollection_AsciiString(attribute.GetString(key)).ToCString()
                elif attribute.HasReal(key):
                    values[name] = attribute.GetReal(key)
                elif attribute.HasInteger(key):
                    values[name] = attribute.GetInteger(key)
    return materials, values


def steparm(*arguments):
    return subprocess.run([STEPARM, *map(str, arguments)], check=True, capture_output=True, text=True).stdout


class Properties(unittest.TestCase):
    def setUp(self):
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def edited(self, path, *calls):
        """What Open CASCADE reads after each of these calls of `set` on the file's last part."""
        part = json.loads(steparm("bom", path, "--json").splitlines()[-1])["product"]
        for arguments in calls:
            steparm("set", path, "--item", part, *arguments, "-o", self.scratch / "edited.stp")
            path = self.scratch / "edited.stp"
        return read(path)

    def check(self, path):
        for calls in ([MATERIAL + PROPERTIES], [MATERIAL, PROPERTIES], [PROPERTIES, MATERIAL]):
            with self.subTest(file=path.name, calls=calls):
                materials, values = self.edited(path, *calls)
                self.assertEqual((materials.get("Steel S235"), values), (7.85, VALUES))

    def test_ap214_and_ap242(self):
        bracket = Path("samples/bracket.stp")
        self.check(bracket)
        ap242 = self.scratch / "ap242.stp"
        schema = "AUTOMOTIVE_DESIGN { 1 0 10303 214 3 1 1 }", "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF"
        self.assertIn(schema[0], bracket.read_text())
        ap242.write_text(bracket.read_text().replace(*schema))
        self.check(ap242)

    def test_a_property_is_not_taken_for_a_material(self):
        self.assertEqual(self.edited(Path("samples/bracket.stp"), PROPERTIES), ({}, VALUES))

    @unittest.skipUnless(CORPUS, "STEPARM_CORPUS is not set")
    def test_real_files(self):
        for name in (
            "creo-ap214-planar-box.stp",
            "inventor-ap214-dates-and-escapes.stp",
            "nist-ctc-03-ap242-pmi.stp",
            "occt-header-out-of-order.stp",
        ):
            self.check(Path(CORPUS, name))


if __name__ == "__main__":
    unittest.main()
