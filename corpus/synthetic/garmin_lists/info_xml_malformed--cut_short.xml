<?xml version="1.0" encoding="UTF-8"?>
<MapProduct xmlns="http://www.garmin.com/xmlschemas/MapProduct/v1">
 <Name>Töölö</Name>
 <DataVersion>100</DataVersion>
 <DataFormat>Original</DataFormat>
 <I