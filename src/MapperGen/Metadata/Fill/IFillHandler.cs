namespace MapperGen;

/// <summary>Offers values to members that have a <see cref="TableFieldAttribute.Fill"/>. It must be thread-safe.</summary>
public interface IFillHandler
{
    /// <summary>Called for each row that is inserted. A member that has a value keeps it.</summary>
    void OnInsert(FillContext context);

    /// <summary>Called for each update, logical delete and restore. What is not offered stays as it is stored.</summary>
    void OnUpdate(FillContext context);
}
