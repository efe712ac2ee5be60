-- The fires of at least :least hectares that began in a park.
CREATE VIEW large AS SELECT * FROM 'fires.csv' WHERE hectares >= :least;

SELECT parks.name AS park, large.started, large.hectares
FROM large JOIN 'parks.geojson' ON ST_Contains(parks.geometry, ST_Point(large.lon, large.lat))
ORDER BY large.hectares DESC;
