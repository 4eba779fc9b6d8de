<?xml version="1.0" encoding="UTF-8"?>
<MapProduct xmlns="http://www.garmin.com/xmlschemas/MapProduct/v1">
 <Name>Töölö</Name>
 <DataVersion>100</DataVersion>
 <DataFormat>Original</DataFormat>
 <ID>4242</ID>
 <IDX>set.mdx</IDX>
 <MDR>set_mdr</MDR>
 <TYP>set.typ</TYP>
 <SubProduct>
  <Name>Synthetic map</Name>
  <ID>1</ID>
  <BaseMap>overview</BaseMap>
  <TDB>set.tdb</TDB>
  <Directory>Product1</Directory>
 </SubProduct>
</MapProduct>
