-- All IBSLs by the kind of their index lattice (needs --class all)
SELECT n, count(*) AS algebras, sum(modular) AS modular,
       sum(distributive) AS distributive, sum(linear) AS linear
FROM details
WHERE n <= 11
GROUP BY n
