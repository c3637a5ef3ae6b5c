-- The linear algebras of size 24 with the most automorphisms
SELECT n || '.' || number AS id, sizes, maps, automorphisms
FROM progress CROSS JOIN algebras USING (n) JOIN shapes USING (n, partition, permutation)
WHERE n = 24 AND stage = 'algebras' AND done = total
ORDER BY automorphisms DESC, number
LIMIT 10
