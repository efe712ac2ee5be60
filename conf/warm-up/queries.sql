-- bin/dovetail runs these once, to record which classes queries load.
CREATE TABLE e FROM 'events.csv';
CREATE TABLE z FROM 'zones.geojson';

SELECT z.name, count(*) AS n, max(e.x), avg(e.id) FROM z JOIN e ON ST_Contains(z.geometry, ST_Point(e.x, e.y))
GROUP BY z.name ORDER BY n DESC LIMIT 3;
SELECT count(*) FROM z, e WHERE ST_Intersects(z.geometry, e.area) AND extract(YEAR FROM e.seen) = 2024;
SELECT count(*), sum(a.id + b.id) FROM e a JOIN e b ON a.t0 < b.t1 AND b.t0 < a.t1;
SELECT a.id, b.note FROM e a, e b WHERE a.id <> b.id AND jaccard(word_tokens(a.note), word_tokens(b.note)) >= 0.5 ORDER BY 1;
SELECT a.kind, sum(c.x) FROM e a, e b, e c
WHERE a.kind = b.kind AND substring(a.note, 1, 1) = 'r' AND allen_overlaps(span(b.t0, b.t1), span(c.t0, c.t1))
GROUP BY a.kind;
SELECT count(*), sum(a.id + b.id + c.id) FROM e a, e b, e c
WHERE allen_overlaps(span(a.t0, a.t1), span(b.t0, b.t1)) AND allen_overlaps(span(b.t0, b.t1), span(c.t0, c.t1));
SELECT count(*) FROM e a, e b, e c WHERE a.t1 < b.t0 AND b.t1 < c.t0;
SELECT a.id, count(DISTINCT b.kind) FROM e a LEFT JOIN e b ON a.id = b.t0 GROUP BY a.id ORDER BY 1;
WITH c AS (SELECT id, kind, x FROM e WHERE id NOT IN (SELECT t0 FROM e))
SELECT id, sum(x) OVER (PARTITION BY kind ORDER BY id) FROM c WHERE x >= (SELECT avg(x) FROM c o WHERE o.kind = c.kind)
QUALIFY rank() OVER (ORDER BY x) < 9;
CREATE TABLE many AS SELECT n FROM generate_series(1, 3000) s(n);
SELECT count(*) FROM many JOIN e ON many.n = e.id WHERE e.t0 > 0;
CREATE TABLE p FROM 'events.parquet';
CREATE TABLE g FROM 'genes.bed';
SELECT p.kind, sum(p.price * (1 - p.price)) AS total, avg(p.price), count(DISTINCT p.id) FROM p JOIN many ON many.n = p.id
WHERE p.day < DATE '2030-01-01' + INTERVAL '1' YEAR AND p.kind IN ('a', 'b') OR p.note LIKE '%r%' AND p.price BETWEEN 0.5 AND 99
GROUP BY p.kind HAVING sum(CASE WHEN p.t0 > 1 THEN 1 ELSE 0 END) > 0 ORDER BY total DESC, p.kind;
SELECT count(*) FROM g a JOIN g b ON a.chrom = b.chrom AND a.chrom_start < b.chrom_end AND b.chrom_start < a.chrom_end;
SELECT a.id, count(b.id) FROM p a LEFT JOIN p b ON a.t0 < b.t1 AND b.t0 < a.t1
WHERE NOT EXISTS (SELECT 1 FROM e WHERE e.t0 = a.t1) GROUP BY a.id;
SELECT a.id, count(b.id) FROM p a LEFT JOIN p b ON a.t0 < b.t1 AND b.t0 < a.t1 GROUP BY a.id;
SELECT sum(b.id) FROM p a ASOF JOIN p b ON a.kind = b.kind AND a.t0 >= b.t0;
CREATE TABLE i FROM 'places.csv';
CREATE OR REPLACE INDEX by_id ON i (id);
CREATE OR REPLACE INDEX by_span ON i (span(t0, t1));
CREATE OR REPLACE INDEX by_area ON i (area);
SELECT count(*) FROM i WHERE id = 1;
SELECT count(*) FROM (VALUES (1)) s(n) JOIN i ON i.t0 < s.n AND s.n < i.t1;
SELECT count(*) FROM i WHERE ST_Intersects(area, ST_Point(1, 1));
DROP INDEX by_id; DROP INDEX by_span; DROP INDEX by_area;
