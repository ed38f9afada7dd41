"""Writes two IFC4 files for each rule below, one that breaks it and one that just keeps it, and has
both steparm and ifcopenshell.validate judge them. Each must find that rule, or nothing."""

import ast
import functools
import json
import pathlib
import re
import subprocess
import sys
import tempfile
import types

import _pytest.assertion.rewrite
import ifcopenshell
import ifcopenshell.validate
from ifcopenshell.express import rule_executor

GIVEN = """#1=IFCCARTESIANPOINT((0.,0.,0.));#2=IFCCARTESIANPOINT((1.,0.,0.));#3=IFCCARTESIANPOINT((0.,1.,0.));
#4=IFCCARTESIANPOINT((0.,0.));#5=IFCDIRECTION((0.,0.,1.));#6=IFCDIRECTION((1.,0.,0.));#7=IFCDIRECTION((1.,0.));
#8=IFCAXIS2PLACEMENT3D(#1,$,$);#9=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);"""
ID = "'0000000000000000000001',$"
OTHER_ID = "'0000000000000000000002',$"
EDGES = """#20=IFCVERTEXPOINT(#1);#21=IFCVERTEXPOINT(#2);#22=IFCVERTEXPOINT(#3);
#23=IFCEDGE(#20,#21);#24=IFCEDGE(#21,#22);#25=IFCEDGE(#20,#22);
#26=IFCORIENTEDEDGE(*,*,#23,.T.);#27=IFCORIENTEDEDGE(*,*,#24,.T.);#28=IFCORIENTEDEDGE(*,*,#25,.F.);"""
SPLINE = "1,(#1,#2,#3),.UNSPECIFIED.,.F.,.F."
PROPERTY = "#20=IFCPROPERTYSINGLEVALUE('a',$,@,$);"
PROPERTIES = "#20=IFCPROPERTYSINGLEVALUE('a',$,$,$);#21=IFCPROPERTYSINGLEVALUE(@,$,$,$);"
CONTEXT = "#20=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#8,$);"

# The rule; the records; and what takes the place of @ to break the rule, and to keep it.
CASES = [
    ("IfcDirection.MagnitudeGreaterZero", "#20=IFCDIRECTION((0.,@));", "0.", "-1.E-9"),
    ("IfcCartesianPoint.CP2Dor3D", "#20=IFCCARTESIANPOINT((@));", "1.", "1.,2."),
    ("IfcAxis2Placement3D.LocationIs3D", "#20=IFCAXIS2PLACEMENT3D(@,$,$);", "#4", "#1"),
    ("IfcAxis2Placement3D.AxisAndRefDirProvision", "#20=IFCAXIS2PLACEMENT3D(#1,#5,@);", "$", "#6"),
    ("IfcAxis2Placement3D.AxisToRefDirPosition", "#20=IFCDIRECTION((@,0.,-2.));#21=IFCAXIS2PLACEMENT3D(#1,#5,#20);", "0.", "0.001"),
    ("IfcAxis2Placement2D.RefDirIs2D", "#20=IFCAXIS2PLACEMENT2D(#4,@);", "#6", "#7"),
    ("IfcVector.MagGreaterOrEqualZero", "#20=IFCVECTOR(#5,@);", "-0.1", "0."),
    ("IfcLine.SameDim", "#20=IFCVECTOR(@,1.);#21=IFCLINE(#1,#20);", "#7", "#6"),
    ("IfcPolyline.SameDim", "#20=IFCPOLYLINE((#1,#2,@));", "#4", "#3"),
    ("IfcPolyLoop.AllPointsSameDim", "#20=IFCPOLYLOOP((#1,#2,@));", "#4", "#3"),
    ("IfcEdgeLoop.IsClosed", EDGES + "#29=IFCEDGELOOP((#26,#27@));", "", ",#28"),
    ("IfcEdgeLoop.IsContinuous", EDGES + "#29=IFCEDGELOOP((#26,@#28));", "", "#27,"),
    ("IfcFace.HasOuterBound", "#20=IFCPOLYLOOP((#1,#2,#3));#21=IFCFACEOUTERBOUND(#20,.T.);#22=@(#20,.F.);#23=IFCFACE((#21,#22));", "IFCFACEOUTERBOUND", "IFCFACEBOUND"),
    ("IfcBSplineCurveWithKnots.ConsistentBSpline", f"#20=IFCBSPLINECURVEWITHKNOTS({SPLINE},(2,1,2),(0.,@,1.),.UNSPECIFIED.);", "1.", "0.99"),
    ("IfcRationalBSplineCurveWithKnots.WeightsGreaterZero", f"#20=IFCRATIONALBSPLINECURVEWITHKNOTS({SPLINE},(2,1,2),(0.,0.5,1.),.UNSPECIFIED.,(@,1.,1.));", "0.", "0.1"),
    ("IfcTrimmedCurve.Trim1ValuesConsistent", "#20=IFCCIRCLE(#8,1.);#21=IFCTRIMMEDCURVE(#20,(#2,@),(#3),.T.,.CARTESIAN.);", "#1", "IFCPARAMETERVALUE(0.)"),
    ("IfcTrimmedCurve.NoTrimOfBoundedCurves", "#20=@;#21=IFCTRIMMEDCURVE(#20,(#2),(#3),.T.,.CARTESIAN.);", "IFCPOLYLINE((#2,#3))", "IFCCIRCLE(#8,1.)"),
    ("IfcIndexedPolyCurve.Consecutive", "#20=IFCCARTESIANPOINTLIST2D(((0.,0.),(1.,0.),(1.,1.)));#21=IFCINDEXEDPOLYCURVE(#20,(IFCLINEINDEX((1,2)),IFCLINEINDEX((@,3))),$);", "1", "2"),
    ("IfcCartesianTransformationOperator.ScaleGreaterZero", "#20=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#1,@,$);", "0.", "$"),
    ("IfcExtrudedAreaSolid.ValidExtrusionDirection", "#20=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);#21=IFCEXTRUDEDAREASOLID(#20,#8,@,1.);", "#6", "#5"),
    ("IfcSweptAreaSolid.SweptAreaType", "#20=IFCCIRCLEPROFILEDEF(@,$,$,1.);#21=IFCEXTRUDEDAREASOLID(#20,#8,#5,1.);", ".CURVE.", ".AREA."),
    ("IfcCircleHollowProfileDef.WR1", "#20=IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,1.,@);", "1.", "0.99"),
    ("IfcRectangleHollowProfileDef.ValidWallThickness", "#20=IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,3.,1.,@,$,$);", "0.5", "0.49"),
    ("IfcPositiveLengthMeasure.WR1", "#20=IFCCIRCLE(#8,@);", "0.", "1.E-9"),
    ("IfcNormalisedRatioMeasure.WR1", "#20=IFCCOLOURRGB($,0.,@,0.);", "1.01", "1."),
    ("IfcPHMeasure.WR21", PROPERTY, "IFCPHMEASURE(14.5)", "IFCPHMEASURE(14.)"),
    ("IfcCompoundPlaneAngleMeasure.ConsistentSign", PROPERTY.replace("@", "IFCCOMPOUNDPLANEANGLEMEASURE((-10,@,0))"), "5", "-5"),
    ("IfcPerson.IdentifiablePerson", "#20=IFCPERSON($,$,@,$,$,$,$,$);", "$", "'A'"),
    ("IfcActorRole.WR1", "#20=IFCACTORROLE(.USERDEFINED.,@,$);", "$", "'tiler'"),
    ("IfcNamedUnit.WR1", "#20=IFCSIUNIT(*,.AREAUNIT.,$,@);", ".METRE.", ".SQUARE_METRE."),
    ("IfcUnitAssignment.WR01", "#20=IFCSIUNIT(*,@);#21=IFCUNITASSIGNMENT((#9,#20));", ".LENGTHUNIT.,.MILLI.,.METRE.", ".MASSUNIT.,$,.GRAM."),
    ("IfcDerivedUnit.WR1", "#20=IFCDERIVEDUNITELEMENT(#9,@);#21=IFCDERIVEDUNIT((#20),.CURVATUREUNIT.,$);", "1", "-1"),
    ("IfcQuantityLength.WR22", "#20=IFCQUANTITYLENGTH('a',$,#9,@,$);", "-1.", "0."),
    ("IfcPropertySet.UniquePropertyNames", PROPERTIES + f"#22=IFCPROPERTYSET({ID},'s',$,(#20,#21));", "'a'", "'A'"),
    ("IfcComplexProperty.WR22", PROPERTIES + "#22=IFCCOMPLEXPROPERTY('c',$,'u',(#20,#21));", "'a'", "'b'"),
    ("IfcPropertyEnumeration.WR01", "#20=IFCPROPERTYENUMERATION('e',(IFCLABEL('a'),@),$);", "IFCTEXT('b')", "IFCLABEL('b')"),
    ("IfcTable.WR2", "#20=IFCTABLEROW((IFCLABEL('a')),.T.);#21=IFCTABLEROW((IFCLABEL('b')),@);#22=IFCTABLE($,(#20,#21),$);", ".T.", ".F."),
    ("IfcWall.CorrectPredefinedType", f"#20=IFCWALL({ID},$,$,@,$,$,$,.USERDEFINED.);", "$", "'dry'"),
    ("IfcRelAggregates.NoSelfReference", f"#20=IFCGROUP({ID},$,$,$);#21=IFCGROUP({OTHER_ID},$,$,$);#22=IFCRELAGGREGATES('0000000000000000000003',$,$,$,#20,(@));", "#20", "#21"),
    ("IfcShapeRepresentation.CorrectItemsForType", CONTEXT + "#21=IFCPOLYLINE((#1,#2));#22=IFCSHAPEREPRESENTATION(#20,'Axis',@,(#21));#23=IFCREPRESENTATIONMAP(#8,#22);", "'Curve2D'", "'Curve3D'"),
    ("IfcShapeModel.WR11", CONTEXT + "#21=IFCSHAPEREPRESENTATION(#20,'Body','Point',(#1));@", "", "#22=IFCREPRESENTATIONMAP(#8,#21);"),
    ("IfcSingleProjectInstance.WR1", f"#20=IFCPROJECT({ID},'p',$,$,$,$,$,$);#21=@({OTHER_ID},'q',$,$,$,$,$,$);", "IFCPROJECT", "IFCPROJECTLIBRARY"),
    ("IfcRoot.UR1", f"#20=IFCGROUP({ID},$,$,$);#21=IFCGROUP(@,$,$,$);", ID, OTHER_ID),
    ("IfcProductDefinitionShape.ShapeOfProduct", CONTEXT + f"#21=IFCSHAPEREPRESENTATION(#20,'Body','Point',(#1));#22=IFCPRODUCTDEFINITIONSHAPE($,$,(#21));#23=IFCLOCALPLACEMENT($,#8);#24=IFCWALL({ID},$,$,$,#23,@,$,$);", "$", "#22"),
]


def write(path, records):
    path.write_text(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
        "FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n"
        + (GIVEN + records).replace("\n", "").replace(";", ";\n")
        + "ENDSEC;\nEND-ISO-10303-21;\n"
    )


def compile_rules_once():
    """IfcOpenShell compiles its rules again for each file, which takes seconds."""
    rule_executor.ast = types.SimpleNamespace(parse=functools.cache(ast.parse))
    rule_executor.compile = functools.cache(compile)
    rewrite = _pytest.assertion.rewrite
    rewrite.rewrite_asserts = functools.cache(rewrite.rewrite_asserts)


def theirs(path):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(path), logger, express_rules=True)
    # It names a global rule without its label, and a UNIQUE rule only in the message.
    return {it.get("attribute") or re.search(r"Rule (\w+\.\w+)|$", it["message"])[1] for it in logger.statements}


def ours(steparm, schema, folder):
    ran = subprocess.run([steparm, "validate", "--json", "--schema", schema, *sorted(folder.iterdir())], capture_output=True, text=True)
    assert ran.returncode == 1 and not ran.stderr, ran.stderr
    found = {}
    for finding in map(json.loads, ran.stdout.splitlines()):
        found.setdefault(finding["file"], set()).add(finding["rule"])
    return found


def main(steparm, schema):
    compile_rules_once()
    with tempfile.TemporaryDirectory() as folder:
        folder, expected = pathlib.Path(folder), {}
        for rule, records, breaks, keeps in CASES:
            for verdict, value, rules in [("broken", breaks, {rule}), ("kept", keeps, set())]:
                path = folder / f"{rule}.{verdict}.ifc"
                write(path, records.replace("@", value))
                expected[path] = rules
        found, wrong = ours(steparm, schema, folder), 0
        for path, rules in expected.items():
            we, they = found.get(str(path), set()), theirs(path)
            if we != rules or they not in (rules, {rule.split(".")[0] for rule in rules}):
                print(f"{path.name}: steparm finds {we or 'nothing'}, IfcOpenShell {they or 'nothing'}")
                wrong += 1
    print(f"ifc: both give the expected verdict on {len(expected) - wrong} of {len(expected)} files")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
