-- A law is compared in time that grows with the depth of its operators, and not exponentially.
--
-- law: size (x ++ y) = size x + size y

size :: [Int] -> Int
size [] = 0
size (a : x) = (ten . ten . ten . ten) a + size x
  where ten = abs . abs . abs . abs . abs . abs . abs . abs . abs . abs
