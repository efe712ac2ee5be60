<dataCollection>
  <data><date>2024-02-01T00:00:00</date><dataType>TMIN</dataType><station>S1</station><value>35</value></data>
  <data><date>2024-02-01T00:00:00</date><dataType>TMAX</dataType><station>S1</station><value>125</value></data>
  <data><date>2024-02-01T00:00:00</date><dataType>TMIN</dataType><station>S2</station><value>-10</value></data>
  <data><date>2024-02-01T00:00:00</date><dataType>TMAX</dataType><station>S2</station><value>80</value></data>
</dataCollection>
