"""Reads "source;target;x;y" lines, and prints what PROJ makes of each without any grid."""
import os
import shutil
import sys

from osgeo import gdal, osr

database = next(
    path
    for path in (os.path.join(folder, "proj.db") for folder in osr.GetPROJSearchPaths())
    if os.path.exists(path)
)
shutil.copy(database, sys.argv[1])
osr.SetPROJSearchPaths([sys.argv[1]])
osr.SetPROJEnableNetwork(False)
osr.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")


def system(text):
    found = osr.SpatialReference()
    found.SetFromUserInput(text)
    found.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return found


for line in sys.stdin:
    source, target, x, y = line.split(";")
    change = osr.CoordinateTransformation(system(source), system(target))
    print(*change.TransformPoint(float(x), float(y))[:2])
