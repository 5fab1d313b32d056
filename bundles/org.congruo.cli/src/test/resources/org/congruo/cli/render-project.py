"""Opens a project or a raster in QGIS, lists its layers, and draws the visible ones."""
import os
import sys

os.environ["QT_QPA_PLATFORM"] = "offscreen"
from qgis.core import (QgsApplication, QgsMapRendererSequentialJob, QgsMapSettings, QgsProject,
                       QgsRasterLayer, QgsRectangle)
from qgis.PyQt.QtCore import QSize

source, picture = sys.argv[1:3]
application = QgsApplication([], False, os.path.dirname(picture))
application.initQgis()
project = QgsProject.instance()
if source.endswith(".qgz"):
    assert project.read(source), project.error()
else:
    project.addMapLayer(QgsRasterLayer(source, "raster"))
for node in project.layerTreeRoot().findLayers():
    layer = node.layer()
    renderer = layer.renderer()
    if isinstance(layer, QgsRasterLayer):
        words = [item[0] for item in renderer.legendSymbologyItems()]
    else:
        words = [item.label() for item in renderer.legendSymbolItems()]
        words += [field.alias() for field in layer.fields() if field.alias()]
    print(layer.name(), "valid" if layer.isValid() else "BROKEN", layer.crs().authid(), words)
settings = QgsMapSettings()
settings.setLayers([layer for layer in project.layerTreeRoot().checkedLayers()])
settings.setDestinationCrs(project.crs())
settings.setExtent(QgsRectangle(*map(float, sys.argv[3:7])))
settings.setOutputSize(QSize(800, 800))
job = QgsMapRendererSequentialJob(settings)
job.start()
job.waitForFinished()
job.renderedImage().save(picture)
sys.stdout.flush()
os._exit(0)  # QGIS may crash while Python takes it apart.
