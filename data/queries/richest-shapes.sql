-- The ten shapes up to size 30 with the most algebras
SELECT n, sizes, n_product, algebras
FROM shapes
WHERE n <= 30 AND n IN (SELECT n FROM progress WHERE stage = 'shapes' AND done = total)
ORDER BY algebras DESC, n, partition, permutation
LIMIT 10
