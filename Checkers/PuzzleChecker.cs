namespace Judge.Checkers;

/// <summary>
/// Scores a board by the fraction of its cells that are covered. A cell holds only one piece's number, so an overlap
/// shows as a piece with a missing cell, and a piece used twice shows as one with extra cells.
/// </summary>
internal sealed class PuzzleChecker : SpecialChecker
{
    public const int MaxSide = 1000;

    private protected override CheckResult Decide(TokenReader input, TokenReader output, TokenReader answer)
    {
        var puzzle = Puzzle.Read(input);
        var board = ReadBoard(output, puzzle);
        var placed = new bool[puzzle.Pieces + 1];
        var explained = new bool[board.Length];
        var (covered, used) = (0, 0);
        for (var cell = 0; cell < board.Length; cell++)
        {
            var piece = board[cell];
            if (piece == 0 || explained[cell])
            {
                continue;
            }

            var (row, column) = ((cell / puzzle.Width) + 1, (cell % puzzle.Width) + 1);
            if (placed[piece])
            {
                throw Wrong(
                    $"Piece {piece} may be used only once: it is already whole elsewhere, yet row {row}, "
                        + $"column {column} holds it too.",
                    new Place(Item: piece, Row: row, Column: column)
                );
            }

            RequireShape(puzzle, board, explained, piece, row, column);
            placed[piece] = true;
            covered += puzzle.Cells(piece).Length;
            used++;
        }

        return CheckResult.Scored(
            [(double)covered / board.Length],
            $"Covered {covered} of {board.Length} cells with {used} of {puzzle.Pieces} pieces."
        ) with
        {
            Parts = [("Cells left empty", board.Length - covered), ("Pieces left out", puzzle.Pieces - used)],
        };
    }

    private static int[] ReadBoard(TokenReader output, Puzzle puzzle)
    {
        var board = new int[puzzle.Height * puzzle.Width];
        for (var cell = 0; cell < board.Length; cell++)
        {
            var token = output.Next();
            if (!TokenReader.TryParseInteger(token, out var piece) || piece < 0 || piece > puzzle.Pieces)
            {
                output.Place = new Place(Row: (cell / puzzle.Width) + 1, Column: (cell % puzzle.Width) + 1);
                throw output.Unexpected(
                    token,
                    $"the piece at row {output.Place.Row}, column {output.Place.Column}, "
                        + $"an integer from 0 to {puzzle.Pieces}"
                );
            }

            board[cell] = (int)piece;
        }

        output.ReadEnd();
        return board;
    }

    /// <summary>
    /// Pieces do not turn, so the first cell of a piece in reading order fixes where all its others lie.
    /// </summary>
    private static void RequireShape(
        Puzzle puzzle,
        int[] board,
        bool[] explained,
        int piece,
        int firstRow,
        int firstColumn
    )
    {
        var cells = puzzle.Cells(piece);
        foreach (var cell in cells)
        {
            var (row, column) = (firstRow + cell.Row - cells[0].Row, firstColumn + cell.Column - cells[0].Column);
            if (row > puzzle.Height || column < 1 || column > puzzle.Width)
            {
                throw Broken("crosses the border", "that is off the board", firstRow, firstColumn);
            }

            var index = ((row - 1) * puzzle.Width) + column - 1;
            if (board[index] != piece)
            {
                throw board[index] == 0
                    ? Broken("has the wrong shape", "that cell is empty", row, column)
                    : Broken(
                        $"has the wrong shape or overlaps piece {board[index]}",
                        $"that cell holds {board[index]}",
                        row,
                        column
                    );
            }

            explained[index] = true;

            CheckFailedException Broken(string rule, string found, int markedRow, int markedColumn) =>
                Wrong(
                    $"Piece {piece} {rule}: from its first cell at row {firstRow}, "
                        + $"column {firstColumn} it must cover row {row}, column {column}, but {found}.",
                    new Place(Item: piece, Row: markedRow, Column: markedColumn)
                );
        }
    }

    /// <param name="Ends">
    /// Piece i has the entries of <paramref name="AllCells"/> from Ends[i - 1] up to Ends[i].
    /// </param>
    private sealed record Puzzle(int Height, int Width, int[] Ends, List<(int Row, int Column)> AllCells)
    {
        public int Pieces => Ends.Length - 1;

        public static Puzzle Read(TokenReader input)
        {
            var (height, width) = (input.ReadInt("H", 1, MaxSide), input.ReadInt("W", 1, MaxSide));
            var puzzle = new Puzzle(
                height,
                width,
                new int[input.ReadInt("K", 1, MaxSide * MaxSide) + 1],
                new(height * width)
            );
            for (var piece = 1; piece <= puzzle.Pieces; piece++)
            {
                for (var left = input.ReadInt("the size of piece", 1, height * width, piece); left > 0; left--)
                {
                    puzzle.AllCells.Add(
                        (
                            input.ReadInt("a row of piece", 1, height, piece),
                            input.ReadInt("a column of piece", 1, width, piece)
                        )
                    );
                }

                puzzle.Ends[piece] = puzzle.AllCells.Count;
                var cells = puzzle.Cells(piece);
                cells.Sort();
                for (var i = 1; i < cells.Length; i++)
                {
                    if (cells[i] == cells[i - 1])
                    {
                        throw input.Failure($"Piece {piece} lists the cell {cells[i]} twice.");
                    }
                }
            }

            return puzzle;
        }

        public Span<(int Row, int Column)> Cells(int piece) =>
            System.Runtime.InteropServices.CollectionsMarshal.AsSpan(AllCells)[Ends[piece - 1]..Ends[piece]];
    }
}
