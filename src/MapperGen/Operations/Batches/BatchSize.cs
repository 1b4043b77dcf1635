namespace MapperGen.Operations;

internal static class BatchSize
{
    public const int Default = 1000;

    public static int Checked(int batchSize) =>
        batchSize >= 1
            ? batchSize
            : throw new ArgumentOutOfRangeException(nameof(batchSize), batchSize, "A batch size must be at least 1.");
}
