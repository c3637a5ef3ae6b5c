-- How many linear algebras have no symmetry
SELECT n, count(*) AS algebras, sum(automorphisms = 1) AS rigid
FROM linear_algebras
WHERE n <= 30
GROUP BY n
