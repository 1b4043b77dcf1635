using System.Numerics;
using MapperGen.Infrastructure;

namespace MapperGen;

public abstract partial class SelectChain<T, TSelf>
{
    /// <summary>The sum of the column; zero if there are no values. Use <c>ToInt64()</c> where it may outgrow its type.</summary>
    public TValue Sum<TValue>(Func<Columns<T>, Column<TValue>> column)
        where TValue : struct, INumber<TValue> => Io.Result(SumOf(Evaluate(column), Io.Blocking()));

    /// <summary>The sum of the column; zero if there are no values. Use <c>ToInt64()</c> where it may outgrow its type.</summary>
    public Task<TValue> SumAsync<TValue>(Func<Columns<T>, Column<TValue>> column, CancellationToken cancellationToken = default)
        where TValue : struct, INumber<TValue> => SumOf(Evaluate(column), Io.Async(cancellationToken)).AsTask();

    /// <summary>The mean of the column; null if there are no values.</summary>
    public double? Avg<TValue>(Func<Columns<T>, Column<TValue>> column)
        where TValue : struct, INumber<TValue> =>
        Io.Result(Aggregate(SqlFunction.Avg, Evaluate(column), RowMaps.NullableScalar(Codecs.Double), Io.Blocking()));

    /// <summary>The mean of the column; null if there are no values.</summary>
    public Task<double?> AvgAsync<TValue>(Func<Columns<T>, Column<TValue>> column, CancellationToken cancellationToken = default)
        where TValue : struct, INumber<TValue> =>
        Aggregate(SqlFunction.Avg, Evaluate(column), RowMaps.NullableScalar(Codecs.Double), Io.Async(cancellationToken)).AsTask();

    /// <summary>The mean of the column; null if there are no values.</summary>
    public decimal? Avg(Func<Columns<T>, Column<decimal>> column) => Io.Result(ValueOf(SqlFunction.Avg, Evaluate(column), Io.Blocking()));

    /// <summary>The mean of the column; null if there are no values.</summary>
    public Task<decimal?> AvgAsync(Func<Columns<T>, Column<decimal>> column, CancellationToken cancellationToken = default) =>
        ValueOf(SqlFunction.Avg, Evaluate(column), Io.Async(cancellationToken)).AsTask();

    /// <summary>The least value of the column; null if there is none.</summary>
    public TValue? Min<TValue>(Func<Columns<T>, Column<TValue>> column)
        where TValue : struct => Io.Result(ValueOf(SqlFunction.Min, Evaluate(column), Io.Blocking()));

    /// <summary>The least value of the column; null if there is none.</summary>
    public Task<TValue?> MinAsync<TValue>(Func<Columns<T>, Column<TValue>> column, CancellationToken cancellationToken = default)
        where TValue : struct => ValueOf(SqlFunction.Min, Evaluate(column), Io.Async(cancellationToken)).AsTask();

    /// <summary>The least value of the column; null if there is none.</summary>
    public string? Min(Func<Columns<T>, Column<string>> column) => Io.Result(TextOf(SqlFunction.Min, Evaluate(column), Io.Blocking()));

    /// <summary>The least value of the column; null if there is none.</summary>
    public Task<string?> MinAsync(Func<Columns<T>, Column<string>> column, CancellationToken cancellationToken = default) =>
        TextOf(SqlFunction.Min, Evaluate(column), Io.Async(cancellationToken)).AsTask();

    /// <summary>The greatest value of the column; null if there is none.</summary>
    public TValue? Max<TValue>(Func<Columns<T>, Column<TValue>> column)
        where TValue : struct => Io.Result(ValueOf(SqlFunction.Max, Evaluate(column), Io.Blocking()));

    /// <summary>The greatest value of the column; null if there is none.</summary>
    public Task<TValue?> MaxAsync<TValue>(Func<Columns<T>, Column<TValue>> column, CancellationToken cancellationToken = default)
        where TValue : struct => ValueOf(SqlFunction.Max, Evaluate(column), Io.Async(cancellationToken)).AsTask();

    /// <summary>The greatest value of the column; null if there is none.</summary>
    public string? Max(Func<Columns<T>, Column<string>> column) => Io.Result(TextOf(SqlFunction.Max, Evaluate(column), Io.Blocking()));

    /// <summary>The greatest value of the column; null if there is none.</summary>
    public Task<string?> MaxAsync(Func<Columns<T>, Column<string>> column, CancellationToken cancellationToken = default) =>
        TextOf(SqlFunction.Max, Evaluate(column), Io.Async(cancellationToken)).AsTask();

    private async ValueTask<TValue> SumOf<TValue>(Column<TValue> column, Io io)
        where TValue : struct => await ValueOf(SqlFunction.Sum, column, io).ConfigureAwait(false) ?? default;

    private ValueTask<TValue?> ValueOf<TValue>(SqlFunction function, Column<TValue> column, Io io)
        where TValue : struct => Aggregate(function, column, RowMaps.NullableScalar(column.Codec), io);

    private ValueTask<string?> TextOf(SqlFunction function, Column<string> column, Io io) =>
        Aggregate(function, column, RowMaps.ScalarOrNull(column.Codec), io);

    private ValueTask<TResult> Aggregate<TResult>(SqlFunction function, Column column, RowMap<TResult> result, Io io) =>
        Reader.AggregateAsync(function, Model, column.Operand, result, io);
}
