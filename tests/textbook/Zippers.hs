import Control.Monad ((>=>), foldM)

data Item = File String Int | Folder String [Item] deriving (Show)
data Crumb = Crumb String [Item] [Item] deriving (Show)
type Zipper = (Item, [Crumb])

x -: f = f x

nameOf (File n _) = n
nameOf (Folder n _) = n

up :: Zipper -> Maybe Zipper
up (_, []) = Nothing
up (item, Crumb n ls rs:cs) = Just (Folder n (ls ++ [item] ++ rs), cs)

into :: String -> Zipper -> Maybe Zipper
into n (Folder m items, cs) =
    case break ((== n) . nameOf) items of
        (ls, item:rs) -> Just (item, Crumb m ls rs:cs)
        _             -> Nothing
into _ _ = Nothing

add :: Item -> Zipper -> Maybe Zipper
add new z = do
    (Folder n items, cs) <- Just z
    return (Folder n (new:items), cs)

top :: Zipper -> Item
top z = maybe (fst z) top (up z)

size :: Item -> Int
size (File _ n) = n
size (Folder _ items) = sum (map size items)

paths :: Item -> [String]
paths (File n _) = [n]
paths (Folder n items) = map ((n ++ "/") ++) (concatMap paths items)

usage :: Item -> [(String, Int)]
usage (File _ _) = []
usage f@(Folder n items) = (n, size f) : concatMap usage items

disk = Folder "home" [File "todo" 12, Folder "music" [File "a.ogg" 4100, Folder "live" [File "b.ogg" 9000]], Folder "empty" []]

main = do
    let start = (disk, [])
    print $ start -: into "music" >>= into "live" >>= return . fst
    print $ fmap (paths . top) $ (into "empty" >=> add (File "note" 1) >=> up >=> into "todo") start
    print $ fmap fst $ foldM (flip into) start ["music", "studio"]
    print $ usage disk
    print $ start -: up
