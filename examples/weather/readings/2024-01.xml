<dataCollection>
  <data><date>2024-01-01T00:00:00</date><dataType>TMIN</dataType><station>S1</station><value>15</value></data>
  <data><date>2024-01-01T00:00:00</date><dataType>TMAX</dataType><station>S1</station><value>105</value></data>
  <data><date>2024-01-01T00:00:00</date><dataType>TMIN</dataType><station>S2</station><value>-30</value></data>
  <data><date>2024-01-01T00:00:00</date><dataType>TMAX</dataType><station>S2</station><value>60</value></data>
</dataCollection>
