-- The partitions of 10, which are the branches of the paper's forest
SELECT partition, parts, shapes
FROM partitions
WHERE n = 10
ORDER BY partition
