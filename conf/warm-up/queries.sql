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
