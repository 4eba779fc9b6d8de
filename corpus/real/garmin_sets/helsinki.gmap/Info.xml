<?xml version="1.0" encoding="UTF-8"?>
<MapProduct xmlns="http://www.garmin.com/xmlschemas/MapProduct/v1">
 <Name>Helsinki</Name>
 <DataVersion>100</DataVersion>
 <DataFormat>Original</DataFormat>
 <ID>4301</ID>
 <IDX>osmmap.mdx</IDX>
 <MDR>osmmap_mdr</MDR>
<SubProduct>
 <Name>Helsinki</Name>
 <ID>1</ID>
 <BaseMap>osmmap</BaseMap>
 <TDB>osmmap.tdb</TDB>
 <Directory>Product1</Directory>
</SubProduct>
</MapProduct>