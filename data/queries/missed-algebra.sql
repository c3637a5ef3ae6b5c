-- The three algebras of shape 4-8-2, where the paper counts two
SELECT id, sizes, maps, automorphisms
FROM linear_algebras
WHERE n = 14 AND sizes = '4-8-2'
ORDER BY number
