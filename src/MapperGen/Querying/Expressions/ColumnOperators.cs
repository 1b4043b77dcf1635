using System.Numerics;
using MapperGen.Infrastructure;
using MapperGen.Querying;

namespace MapperGen;

/// <summary>The operators that only some types of column have.</summary>
public static class ColumnOperators
{
    extension<TValue>(Column<TValue> column)
        where TValue : struct
    {
        /// <summary>Compares with a value that may be null.</summary>
        public static Condition operator ==(Column<TValue> left, TValue? right) => left.Compare("=", left.Value(right));

        /// <summary>Compares with a value that may be null.</summary>
        public static Condition operator !=(Column<TValue> left, TValue? right) => left.Compare("<>", left.Value(right));

        /// <summary>Compares with a value that may be null.</summary>
        public static Condition operator <(Column<TValue> left, TValue? right) => left.Compare("<", left.Value(right));

        /// <summary>Compares with a value that may be null.</summary>
        public static Condition operator >(Column<TValue> left, TValue? right) => left.Compare(">", left.Value(right));

        /// <summary>Compares with a value that may be null.</summary>
        public static Condition operator <=(Column<TValue> left, TValue? right) => left.Compare("<=", left.Value(right));

        /// <summary>Compares with a value that may be null.</summary>
        public static Condition operator >=(Column<TValue> left, TValue? right) => left.Compare(">=", left.Value(right));

        internal ValueOperand Value(TValue? value) => new(column.Codec.Encode(value));
    }

    extension<TValue>(Column<TValue> column)
        where TValue : struct, INumber<TValue>
    {
        /// <summary>Adds a value.</summary>
        public static Column<TValue> operator +(Column<TValue> left, TValue right) =>
            left.Apply(SqlFunction.Add, left.Operand, left.Value(right));

        /// <summary>Subtracts a value.</summary>
        public static Column<TValue> operator -(Column<TValue> left, TValue right) =>
            left.Apply(SqlFunction.Subtract, left.Operand, left.Value(right));

        /// <summary>Multiplies by a value.</summary>
        public static Column<TValue> operator *(Column<TValue> left, TValue right) =>
            left.Apply(SqlFunction.Multiply, left.Operand, left.Value(right));

        /// <summary>Divides by a value. Integers divide as in C#.</summary>
        public static Column<TValue> operator /(Column<TValue> left, TValue right) =>
            left.Apply(SqlFunction.Divide, left.Operand, left.Value(right));

        /// <summary>The remainder of a division by a value.</summary>
        public static Column<TValue> operator %(Column<TValue> left, TValue right) =>
            left.Apply(SqlFunction.Modulo, left.Operand, left.Value(right));

        /// <summary>Adds to a value.</summary>
        public static Column<TValue> operator +(TValue left, Column<TValue> right) => right + left;

        /// <summary>Subtracts from a value.</summary>
        public static Column<TValue> operator -(TValue left, Column<TValue> right) =>
            right.Apply(SqlFunction.Subtract, right.Value(left), right.Operand);

        /// <summary>Multiplies a value.</summary>
        public static Column<TValue> operator *(TValue left, Column<TValue> right) => right * left;

        /// <summary>Divides a value.</summary>
        public static Column<TValue> operator /(TValue left, Column<TValue> right) =>
            right.Apply(SqlFunction.Divide, right.Value(left), right.Operand);

        /// <summary>Adds two columns.</summary>
        public static Column<TValue> operator +(Column<TValue> left, Column<TValue> right) =>
            left.Apply(SqlFunction.Add, left.Operand, right.Operand);

        /// <summary>Subtracts a column.</summary>
        public static Column<TValue> operator -(Column<TValue> left, Column<TValue> right) =>
            left.Apply(SqlFunction.Subtract, left.Operand, right.Operand);

        /// <summary>Multiplies two columns.</summary>
        public static Column<TValue> operator *(Column<TValue> left, Column<TValue> right) =>
            left.Apply(SqlFunction.Multiply, left.Operand, right.Operand);

        /// <summary>Divides by a column. Integers divide as in C#.</summary>
        public static Column<TValue> operator /(Column<TValue> left, Column<TValue> right) =>
            left.Apply(SqlFunction.Divide, left.Operand, right.Operand);

        /// <summary>The remainder of a division by a column.</summary>
        public static Column<TValue> operator %(Column<TValue> left, Column<TValue> right) =>
            left.Apply(SqlFunction.Modulo, left.Operand, right.Operand);

        /// <summary>The sum of a group.</summary>
        public Column<TValue> Sum() => column.Apply(SqlFunction.Sum);

        /// <summary>The mean of a group.</summary>
        public Column<double> Avg() => new(new FunctionOperand(SqlFunction.Avg, Codecs.Double, column.Operand), Codecs.Double);

        /// <summary>The column as a <see cref="decimal"/>, to combine it with one.</summary>
        public Column<decimal> ToDecimal() => column.Widen(SqlFunction.ToDecimal, Codecs.Decimal);

        /// <summary>The column as a <see cref="double"/>, to combine it with one.</summary>
        public Column<double> ToDouble() => column.Widen(SqlFunction.ToDouble, Codecs.Double);
    }

    extension<TValue>(Column<TValue> column)
        where TValue : struct, IBinaryInteger<TValue>
    {
        /// <summary>The column as a <see cref="long"/>, to combine it with one.</summary>
        public Column<long> ToInt64() => column.Widen(SqlFunction.ToInt64, Codecs.Int64);
    }

    extension(Column<decimal> column)
    {
        /// <summary>The mean of a group.</summary>
        public Column<decimal> Avg() => column.Apply(SqlFunction.Avg);
    }

    extension(Column<string> column)
    {
        /// <summary>The number of characters.</summary>
        public Column<int> Length => column.Widen(SqlFunction.Length, Codecs.Int32);

        /// <summary>Joins two columns; null if either is null.</summary>
        public static Column<string> operator +(Column<string> left, Column<string> right) =>
            left.Apply(SqlFunction.Concat, left.Operand, right.Operand);

        /// <summary>Whether the column holds the text, which has no wildcards.</summary>
        public Condition Contains(string? text) => new(TextMatch.Of(column.Operand, text, TextPlace.Anywhere));

        /// <summary>Whether the column starts with the text, which has no wildcards.</summary>
        public Condition StartsWith(string? text) => new(TextMatch.Of(column.Operand, text, TextPlace.Start));

        /// <summary>Whether the column ends with the text, which has no wildcards.</summary>
        public Condition EndsWith(string? text) => new(TextMatch.Of(column.Operand, text, TextPlace.End));

        /// <summary>The column followed by the text; null if either is null.</summary>
        public Column<string> Concat(string? text) => column.Apply(SqlFunction.Concat, column.Operand, column.Value(text));

        /// <summary>The text in lower case, by the database's rules.</summary>
        public Column<string> ToLower() => column.Apply(SqlFunction.Lower);

        /// <summary>The text in upper case, by the database's rules.</summary>
        public Column<string> ToUpper() => column.Apply(SqlFunction.Upper);

        /// <summary>The text without leading and trailing spaces.</summary>
        public Column<string> Trim() => column.Apply(SqlFunction.Trim);
    }

    private static Column<TResult> Widen<TResult>(this Column column, SqlFunction function, Codec<TResult> result) =>
        new(new FunctionOperand(function, result, column.Operand), result);
}
