-- How many linear algebras have no symmetry
SELECT n, count(*) AS algebras, sum(automorphisms = 1) AS rigid
FROM progress CROSS JOIN algebras USING (n)
WHERE stage = 'algebras' AND done = total AND linear AND n <= 30
GROUP BY n
