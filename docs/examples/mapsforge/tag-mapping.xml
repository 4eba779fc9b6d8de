<?xml version="1.0" encoding="UTF-8"?>
<tag-mapping xmlns="http://mapsforge.org/tag-mapping" default-zoom-appear="14" profile-name="village">
  <pois>
    <osm-tag key="amenity" value="cafe"/>
    <osm-tag key="shop" value="bakery"/>
  </pois>
  <ways>
    <osm-tag key="highway" value="residential" zoom-appear="12"/>
    <osm-tag key="highway" value="footway"/>
    <osm-tag key="leisure" value="park"/>
  </ways>
</tag-mapping>
