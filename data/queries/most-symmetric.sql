-- The linear algebras of size 24 with the most automorphisms
SELECT id, sizes, maps, automorphisms
FROM linear_algebras
WHERE n = 24
ORDER BY automorphisms DESC, number
LIMIT 10
