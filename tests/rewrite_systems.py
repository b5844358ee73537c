#!/usr/bin/env python3
"""Writes large first-order rewrite systems as Haskell, in the way that translators from other notations do.

    rewrite_systems.py FOLDER [SCALE [SEED]]
"""
import itertools
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from random import Random

NATURALS = '''data Nat = Z | S Nat deriving (Show, Eq, Ord)

plus :: Nat -> Nat -> Nat
plus Z n = n
plus (S m) n = S (plus m n)

times :: Nat -> Nat -> Nat
times Z n = Z
times (S m) n = plus n (times m n)

less :: Nat -> Nat -> Bool
less m Z = False
less Z (S n) = True
less (S m) (S n) = less m n

count :: Nat -> Int
count Z = 0
count (S n) = 1 + count n
'''


def numeral(n: int, zero: str = 'Z') -> str:
    return '(S ' * n + zero + ')' * n


def nested(heads: Iterable[str], last: str) -> str:
    opened = [f'({head} ' for head in heads]
    return ''.join(opened) + last + ')' * len(opened)


def printing(expressions: Iterable[str]) -> str:
    return '\nmain :: IO ()\nmain = do' + ''.join(f'\n  print ({each})' for each in expressions)


def numerals(random: Random, scale: int) -> Iterator[str]:
    """Numerals and lists that are nested thousands deep, in expressions and in patterns."""
    depth = 3000 * scale
    yield NATURALS
    yield '''data List = Nil | Cons Nat List deriving (Show, Eq, Ord)

append :: List -> List -> List
append Nil y = y
append (Cons a x) y = Cons a (append x y)

backwards :: List -> List
backwards Nil = Nil
backwards (Cons a x) = append (backwards x) (Cons a Nil)

total :: List -> Nat
total Nil = Z
total (Cons a x) = plus a (total x)

insert :: Nat -> List -> List
insert a Nil = Cons a Nil
insert a (Cons b x)
  | less b a == True = Cons b (insert a x)
  | less b a == False = Cons a (Cons b x)

sorted :: List -> List
sorted Nil = Nil
sorted (Cons a x) = insert a (sorted x)

fib :: Nat -> Nat
fib Z = Z
fib (S Z) = S Z
fib (S (S n)) = plus (fib (S n)) (fib n)
'''
    yield f'large :: Nat\nlarge = {numeral(depth)}'
    yield f'shifted :: Nat -> Nat\nshifted Z = {numeral(depth // 2)}\nshifted (S n) = {numeral(depth // 3, "(shifted n)")}'
    yield f'beyond :: Nat -> Nat\nbeyond {numeral(depth // 3, "n")} = n\nbeyond n = Z'
    yield f'summed :: Nat -> Nat\nsummed n = {nested(["plus n"] * (depth // 3), "Z")}'
    yield f'items :: List\nitems = {nested((f"Cons {numeral(random.randrange(6))}" for _ in range(depth // 3)), "Nil")}'
    yield printing(['large', 'count (shifted (S (S Z)))', 'count (beyond large)', 'count (summed (S (S Z)))',
                    'backwards items', 'sorted items', 'count (total (append items (backwards items)))',
                    f'count (fib {numeral(20)})', f'times (S (S Z)) {numeral(depth // 2)} == large'])


def automaton(random: Random, scale: int) -> Iterator[str]:
    """One function of thousands of equations, on five numerals, and a last one for the rest."""
    yield NATURALS
    yield 'next :: Nat -> Nat -> Nat -> Nat -> Nat -> Nat'
    states = 5 if scale == 1 else 8
    cases = list(itertools.product(range(states), repeat=5))
    for case in random.sample(cases, min(2000 * scale, len(cases))):
        yield f'next {" ".join(map(numeral, case))} = {numeral(random.randrange(states))}'
    yield '''next a b c d e = c

step :: [Nat] -> [Nat]
step (a : b : c : d : e : x) = next a b c d e : step (b : c : d : e : x)
step x = x

weight :: [Nat] -> Int
weight x = sum (map count (step x))
'''
    yield f'start :: [Nat]\nstart = [{", ".join(numeral(random.randrange(states)) for _ in range(200))}]'
    yield printing(['map count (iterate step start !! 50)', 'map weight (take 20 (iterate step start))'])


def tables(random: Random, scale: int) -> Iterator[str]:
    """Machine arithmetic: a type of hundreds of constructors, and constants and tables of thousands of rows."""
    bytes_ = [f'X{n:02X}' for n in range(256)]
    yield f'data Byte = {" | ".join(bytes_)} deriving (Show, Eq)'
    yield 'data Bit = O | I deriving (Show, Eq)\ndata Octet = Octet Bit Bit Bit Bit Bit Bit Bit Bit deriving (Show, Eq)'
    octets = ['(Octet ' + ' '.join('OI'[int(bit)] for bit in f'{n:08b}') + ')' for n in range(256)]
    yield 'bits :: Byte -> Octet'
    yield from (f'bits {byte} = {octet}' for byte, octet in zip(bytes_, octets))
    yield 'byte :: Octet -> Byte'
    yield from (f'byte {octet} = {byte}' for byte, octet in zip(bytes_, octets))
    yield 'mix :: Byte -> Byte -> Byte'
    for left, right in sorted(random.sample(list(itertools.product(bytes_, repeat=2)), 1500 * scale)):
        yield f'mix {left} {right} = {random.choice(bytes_)}'
    yield 'mix a b = byte (add (bits a) (bits b))'
    for name, truth in ('parity', lambda ones: ones % 2), ('carry', lambda ones: ones // 2):
        yield f'{name} :: Bit -> Bit -> Bit -> Bit'
        yield from (f'{name} {" ".join(row)} = {"OI"[truth(row.count("I"))]}' for row in itertools.product('OI', repeat=3))
    sums = [f'(parity a{n} b{n} {nested((f"carry a{m} b{m}" for m in range(n + 1, 8)), "O")})' for n in range(8)]
    left, right = (' '.join(f'{letter}{n}' for n in range(8)) for letter in 'ab')
    yield f'add :: Octet -> Octet -> Octet\nadd (Octet {left}) (Octet {right}) = Octet {" ".join(sums)}'
    constants = 500 * scale
    yield 'k0 :: Byte\nk0 = X01'
    for n in range(1, constants):
        yield f'k{n} :: Byte\nk{n} = mix k{n - 1} (mix {random.choice(bytes_)} k{random.randrange(n)})'
    yield printing(f'k{n}, bits k{n}' for n in range(constants - 1, 0, -5))


def signature(random: Random, scale: int) -> Iterator[str]:
    """Megabytes of functions over several sorts, with conditions. Each calls only earlier ones, or itself on a part."""
    sorts = [f'SortOfTheSpecification{n}' for n in range(6)]
    prefix = 'operation_of_the_translated_specification_with_all_its_qualifiers_spelt_out_as_a_tool_would_'
    constructors = {
        sort: [(f'Constructor_of_the_translated_specification_{sort}_{n}', fields)
               for n, fields in enumerate([[], [], [sort], [random.choice(sorts), sort]])]
        for sort in sorts}
    for sort in sorts:
        yield f'data {sort} = {" | ".join(" ".join([name, *fields]) for name, fields in constructors[sort])} deriving (Show, Eq)'
    functions: list[tuple[str, list[str], str]] = []

    def term(sort: str, leaves: list[tuple[str, str]], depth: int) -> str:
        fitting = [text for text, its_sort in leaves if its_sort == sort]
        if fitting and (depth == 0 or random.random() < 0.4):
            return random.choice(fitting)
        name, fields = random.choice(constructors[sort][:2] if depth == 0 else constructors[sort])
        return f'({" ".join([name, *(term(field, leaves, depth - 1) for field in fields)])})'

    def call(function: tuple[str, list[str], str], leaves: list[tuple[str, str]], depth: int) -> str:
        return f'({" ".join([function[0], *(term(sort, leaves, depth) for sort in function[1])])})'

    for n in range(1000 * scale):
        name, first, second, result = f'{prefix}{n}', *(random.choice(sorts) for _ in range(3))
        yield f'\n{name} :: {first} -> {second} -> {result}'
        for constructor, fields in constructors[first]:
            variables = [f'x{position}' for position in range(len(fields))]
            leaves = [*zip(variables, fields), ('y', second)]
            if functions:
                earlier = random.choice(functions)
                leaves.append((call(earlier, leaves, 0), earlier[2]))
            if fields:
                leaves.append((f'({name} {variables[-1]} y)', result))
            left = f'{name} ({" ".join([constructor, *variables])}) y'
            if random.random() < 0.3:
                yield f'{left} | y == {term(second, [], 1)} = {term(result, leaves, 2)}'
            yield f'{left} = {term(result, leaves, 2)}'
        functions.append((name, [first, second], result))
    yield printing(f'take 400 (show {call(function, [], 3)})' for function in functions[::10])


def recursions(random: Random, scale: int) -> Iterator[str]:
    """Many small functions that `optimize` can improve, in one long chain of calls."""
    yield 'data Tree = Leaf Int | Fork Tree Tree\n\nbuild :: Int -> Tree\nbuild 0 = Leaf 1\nbuild n = Fork (build (n - 1)) (Leaf n)'
    yield 'f0 :: Int -> Int\nf0 n = n'
    functions = 60 * scale
    for n in range(1, functions):
        a, b = random.randrange(2, 9), random.randrange(2, 99)
        yield f'f{n} :: Int -> Int'
        yield random.choice([
            f'f{n} n = sum (map (* {a}) (filter odd [1 .. f{n - 1} n `mod` {b}]))',
            f'f{n} n = sum (g{n} (build (f{n - 1} n `mod` {b})))\n'
            f'g{n} :: Tree -> [Int]\ng{n} (Leaf a) = [a * {a}]\ng{n} (Fork l r) = g{n} l ++ g{n} r',
            f'f{n} n = g{n} (f{n - 1} n `mod` 12)\n'
            f'g{n} :: Int -> Int\ng{n} 0 = {a}\ng{n} 1 = {b}\ng{n} n = g{n} (n - 1) + g{n} (n - 2)'])
    yield printing(f'map f{n} [1 .. 5]' for n in range(0, functions, 3))


SYSTEMS: list[Callable[[Random, int], Iterator[str]]] = [signature, automaton, tables, numerals, recursions]


def write_all(folder: Path, scale: int = 1, seed: int = 1) -> list[Path]:
    paths = [folder / f'{system.__name__.capitalize()}.hs' for system in SYSTEMS]
    for path, system in zip(paths, SYSTEMS):
        path.write_text('\n'.join(system(Random(seed), scale)) + '\n', encoding='utf-8')
    return paths


if __name__ == '__main__':
    print(*write_all(Path(sys.argv[1]), *map(int, sys.argv[2:])), sep='\n')
