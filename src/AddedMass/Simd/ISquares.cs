namespace AddedMass;

/// <summary>Gives the rows of two squares that are to be transposed, in ascending order. The compiler knows each row's number.</summary>
internal interface ISquareSource<T>
{
    void Load(int row, out T first, out T second);
}

/// <summary>Takes the rows of two transposed squares, in descending order.</summary>
internal interface ISquareSink<T>
{
    void Store(int row, T first, T second);
}
