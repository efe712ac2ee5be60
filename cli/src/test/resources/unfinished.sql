CREATE TABLE pairs AS
  SELECT a.x, count(b.x) AS n
  FROM (VALUES (1), (2), (3)) a(x) LEFT JOIN (VALUES (2), (2), (3)) b(x) ON a.x = b.x
  GROUP BY a.x;
SELECT sum(n * weight) AS total FROM pairs JOIN weights USING (x);
