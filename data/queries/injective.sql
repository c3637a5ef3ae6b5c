-- How many linear algebras have only injective homomorphisms
SELECT n, count(*) AS algebras, sum(injective) AS injective
FROM linear_algebras
WHERE n <= 30
GROUP BY n
