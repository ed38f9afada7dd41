"""What Open CASCADE makes of steparm's edits of assemblies, and of the small style cases. kernel.py runs these."""

import json
import os
import unittest
from collections import Counter, namedtuple
from pathlib import Path

from OCP.collections import IndexedDataMap_TopoDS_Shape_XCAFPrs_Style_TopTools_ShapeMapHasher as Styles
from OCP.collections import Sequence_TDF_Label as Labels
from OCP.Quantity import Quantity_TOC_sRGB
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TopAbs import TopAbs_FACE
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Iterator
from OCP.XCAFDoc import XCAFDoc_DocumentTool
from OCP.XCAFDoc import XCAFDoc_ShapeTool as Shapes
from OCP.XCAFPrs import XCAFPrs

from kernel_support import CORPUS, ORANGE, Edits, Seen, lines, read, steparm

ASSEMBLIES = os.environ.get("STEPARM_ASSEMBLIES")
CASES, TROLLEY = Path("tests/cases"), Path("samples/trolley.stp")

# A part at one place: the names on its path, its matrix, and how many of its faces have each (colour, visible).
Leaf = namedtuple("Leaf", "names placement looks")


def name_of(label):
    name = TDataStd_Name()
    return name.Get().ToExtString() if label.FindAttribute(TDataStd_Name.GetID_s(), name) else ""


def rounded(rows):
    return tuple(round(cell, 3) + 0.0 for row in rows for cell in row)


def leaves(path, whole_wins=False):
    """Every part in the tree, with the looks that Open CASCADE's own viewer gives its faces.

    With `whole_wins`, the colour of a part or an occurrence as a whole beats those of the solids in it.
    """
    document, roots, found = read(path), Labels(), []
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)

    def inherit(shape, look):
        if not styles.Contains(shape):
            return look
        style = styles.FindFromKey(shape)
        rgb = style.IsSetColorSurf() and style.GetColorSurf().Values(Quantity_TOC_sRGB)
        colour = "#" + "".join(f"{round(x * 255):02x}" for x in rgb) if rgb else look[0]
        return colour, look[1] and style.IsVisible()

    def faces(shape, look, whole=None):
        look = inherit(shape, look)
        look = (whole or look[0], look[1])
        if shape.ShapeType() == TopAbs_FACE:
            # What cannot be seen has no colour to compare.
            yield look if look[1] else (None, False)
            return
        inside = TopoDS_Iterator(shape)
        while inside.More():
            yield from faces(inside.Value(), look, look[0] if whole_wins else None)
            inside.Next()

    def walk(label, location, names, look):
        shape, components = Shapes.GetShape_s(label).Moved(location), Labels()
        Shapes.GetComponents_s(label, components)
        # A part with several representations becomes an assembly of them, whose components have no names.
        if all(name_of(component).startswith("=>") for component in components):
            matrix = location.Transformation()
            rows = [[matrix.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)]
            looks = tuple(sorted(Counter(faces(shape, look)).items(), key=str))
            found.extend([Leaf(names, rounded(rows), looks)] if looks else [])
            return
        for component in components:
            part = TDF_Label()
            Shapes.GetReferredShape_s(component, part)
            walk(part, location * Shapes.GetLocation_s(component), (*names, name_of(component)), inherit(shape, look))

    for root in roots:
        styles = Styles()
        XCAFPrs.CollectStyleSettings_s(root, TopLoc_Location(), styles)
        walk(root, TopLoc_Location(), (), (None, True))
    return Counter(found)


def looks_of(found):
    return {look for leaf in found for look, _ in leaf.looks}


class Assembly(Edits):
    """Each edit, on one file. What Open CASCADE sees change must be the edit and nothing else."""

    whole_wins = False

    def edit(self, path, *edits):
        steparm("apply", "-", path, "-o", self.out, text="\n".join(map(json.dumps, edits)))
        return self.difference(path)

    def painted(self, path, item, *options):
        steparm("paint", path, "--item", item, *options, "-o", self.out)
        gone, new = self.difference(path)
        self.assertEqual(sorted(leaf[:2] for leaf in gone), sorted(leaf[:2] for leaf in new))
        return new

    def difference(self, path):
        before, after = leaves(path, self.whole_wins), leaves(self.out, self.whole_wins)
        return list((before - after).elements()), list((after - before).elements())

    def check(self, path):
        tree = lines("tree", path)
        is_under = lambda line, top: line["path"][: len(top["path"])] == top["path"]
        parts = [line for line in tree if sum(is_under(other, line) for other in tree) == 1]
        places = lambda found: sorted(rounded(line["placement"]) for line in found)
        seen = lambda found: sorted(leaf.placement for leaf in found)
        self.assertEqual(seen(leaves(path).elements()), places(parts))
        root, part = tree[0], next(line for line in parts if len(line["path"]) == 1)
        usage, rows = part["path"][0], [[0, -1, 0, 12.5], [1, 0, 0, -700], [0, 0, 1, 3]]

        with self.subTest("add"):
            views = {"relating_view": {"ref": root["view"]}, "related_view": {"ref": part["view"]}}
            gone, new = self.edit(path, {"type": "Next_assembly_usage", "attributes": views, "name": "extra", "placement": rows})
            self.assertEqual((gone, [leaf[:2] for leaf in new]), ([], [(("extra",), rounded(rows))]))
        with self.subTest("move"):
            gone, new = self.edit(path, {"ref": usage, "placement": rows})
            self.assertEqual(seen(gone), places([part]))
            self.assertEqual(new, [gone[0]._replace(placement=rounded(rows))])
        with self.subTest("rename"):
            gone, new = self.edit(path, {"ref": usage, "name": "spare"})
            self.assertEqual(seen(gone), places([part]))
            self.assertEqual(new, [gone[0]._replace(names=("spare",))])
        with self.subTest("remove"):
            all_of = [line for line in parts if line["product"] == part["product"]]
            usages = [{"ref": own, "remove": True} for own in {line["path"][-1] for line in all_of}]
            gone, new = self.edit(path, *usages, {"ref": part["product"], "remove": True, "with_shape": True})
            self.assertEqual((seen(gone), new), (places(all_of), []))
            self.assertLess(len(Seen(self.out).faces), len(Seen(path).faces))
        for line in {len(line["path"]): line for line in parts}.values():
            with self.subTest("paint an occurrence", path=line["path"]):
                new = self.painted(path, "/".join(line["path"]), "--colour", ORANGE)
                self.assertEqual((seen(new), looks_of(new)), (places([line]), {(ORANGE, True)}))
                new = self.painted(path, "/".join(line["path"]), "--hide")
                self.assertEqual((seen(new), looks_of(new)), (places([line]), {(None, False)}))
        for product in {line["product"] for line in tree if line not in parts}:
            with self.subTest("paint an assembly", product=product):
                under = [line for line in parts if any(is_under(line, top) for top in tree if top["product"] == product)]
                new = self.painted(path, product, "--colour", ORANGE)
                self.assertEqual((seen(new), looks_of(new)), (places(under), {(ORANGE, True)}))
                new = self.painted(path, product, "--hide")
                self.assertEqual((seen(new), looks_of(new)), (places(under), {(None, False)}))


class Trolley(Assembly):
    def test_the_trolley_has_three_solids(self):
        volumes = sorted(round(solid[0]) for solid in Seen(TROLLEY).solids)
        self.assertEqual(volumes, [8639, 33929, 200000])

    def test_each_edit(self):
        self.check(TROLLEY)

    def test_an_occurrence_of_an_assembly(self):
        new = self.painted(TROLLEY, "#22", "--colour", ORANGE)
        self.assertEqual((sorted(leaf.names for leaf in new), looks_of(new)), ([("rear", "axle"), ("rear", "left"), ("rear", "right")], {(ORANGE, True)}))

    def test_an_assembly_with_a_body_of_its_own(self):
        self.assertEqual([leaf.looks for leaf in self.painted(CASES / "assembly-with-own-body.stp", "#171", "--hide")], [(((None, False), 4),)] * 2)


@unittest.skipUnless(CORPUS and ASSEMBLIES, "STEPARM_CORPUS or STEPARM_ASSEMBLIES is not set")
class Exporters(Assembly):
    def test_ideas(self):
        self.check(Path(ASSEMBLIES, "as1-id-203.stp"))

    def test_pro_engineer_in_inches(self):
        # Its parts are compounds. Their occurrences get the colour, but the viewer shows that of the solid.
        self.whole_wins = True
        self.check(Path(ASSEMBLIES, "as1-pe-203.stp"))

    def test_open_cascade(self):
        self.check(Path(ASSEMBLIES, "dm1-oc-214.stp"))

    def test_datakit(self):
        self.check(Path(CORPUS, "datakit-ap214-assembly.stp"))

    def test_solidworks(self):
        self.check(Path(CORPUS, "solidworks-ap203-part.step"))

    def test_partsolutions(self):
        self.check(Path(CORPUS, "partsolutions-ap214-connector.stp"))


class Cases(Edits):
    def test_a_usage_with_no_placement(self):
        ends = {"relating_view": {"ref": "#7"}, "related_view": {"ref": "#19"}}
        edit = {"type": "Next_assembly_usage", "attributes": ends, "name": "spare"}
        for options in (["--colour", "red"], ["--hide"]):
            steparm("apply", "-", TROLLEY, "-o", self.out, text=json.dumps(edit))
            spare = next(line for line in lines("tree", self.out) if line["name"] == "spare")
            steparm("paint", self.out, "--item", spare["path"][0], *options, "-o", self.out)
            self.assertEqual(leaves(self.out), leaves(TROLLEY))

    def test_a_body_with_a_linked_mesh(self):
        path, blue = CASES / "brep-with-linked-mesh.stp", "#0000ff"
        self.assertEqual(Seen(path).looks(), {(blue, 0, True): 4})
        self.assertEqual(self.paint(path, "#81", "--transparency", 0.5), {(blue, 0.5, True): 4})
        self.assertEqual(self.paint(path, "#81", "--hide"), {(blue, 0, False): 4})
        self.assertEqual(self.paint(self.out, "#81", "--show"), {(blue, 0, True): 4})
        self.assertEqual(self.paint(path, "#81", "--colour", "red"), {("#ff0000", 0, True): 4})
        self.assertEqual(self.paint(self.out, "#80", "--colour", ORANGE), {(ORANGE, 0, True): 4})

    def test_a_hidden_body_with_no_colour(self):
        path = CASES / "hidden-body-no-colour.stp"
        self.assertEqual([leaf.looks for leaf in leaves(path)], [(((None, False), 4), ((None, True), 4))])
        steparm("paint", path, "--item", "#154", "--show", "-o", self.out)
        self.assertEqual(looks_of(leaves(self.out)), {(None, True)})

    def test_a_body_with_coloured_edges(self):
        steparm("paint", CASES / "edge-colour-on-edge-geometry.stp", "--item", "#81", "--hide", "-o", self.out)
        self.assertEqual(looks_of(leaves(self.out)), {(None, False)})

    def test_a_face_and_a_body_among_several(self):
        path = CASES / "multibody-names-no-colour.stp"
        self.assertEqual(self.paint(path, "#48", "--colour", ORANGE), {(ORANGE, 0, True): 1})
        self.assertEqual(self.paint(path, "#154", "--colour", ORANGE), {(ORANGE, 0, True): 4})
        self.assertEqual(Seen(CASES / "multibody-face-colours-only.stp").looks(), {("#000000", 0, True): 4, ("#ffff00", 0, True): 4})

    def test_a_body_on_a_hidden_layer(self):
        path = CASES / "layers.stp"
        self.assertEqual(looks_of(leaves(path)), {("#ff0000", True), (None, False)})
        for item in ("#154", "#185"):
            steparm("paint", path, "--item", item, "--show", "-o", self.out)
            self.assertEqual(looks_of(leaves(self.out)), {("#ff0000", True), ("#0000ff", True)})
