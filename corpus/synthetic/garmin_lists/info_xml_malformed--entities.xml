<!DOCTYPE MapProduct [<!ENTITY a "text">]>
<MapProduct><Name>&a;</Name></MapProduct>