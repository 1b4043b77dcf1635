namespace MapperGen.Tests.Crud;

public class ShapeTests
{
    private const string Bins = "create table bin (id @id, label @text)";

    [Theory, EachDatabase]
    public async Task A_protected_key_on_a_generic_base_in_another_assembly_is_written_back(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Bins);
        var (bins, bin) = (IBinMapper.Create(db.Context), new Bin());

        await bins.InsertAsync(new Bin { Label = "a" });
        await bins.InsertAsync(bin);

        Assert.Equal(2, bin.Id);
        Assert.Equal(1, (await bins.Query().Eq(b => b.Label, "a").OneAsync())!.Id);
    }

    [Theory, EachDatabase]
    public async Task A_split_interface_with_inherited_overloads_is_implemented_whole(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Bins + "; insert into bin (label) values ('a'), ('b')");
        var bins = IBinMapper.Create(db.Context);

        Assert.Equal(("b", 1, "a"), (bins.Find(2)!.Label, bins.Find("a")!.Id, bins.ByEvent("a")));
    }

    [Theory, EachDatabase]
    public async Task A_record_maps_by_name_and_a_member_without_a_column_keeps_its_initialiser(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, "create table tag (id @id, text @text, \"rank\" int)");
        var (tags, tag) = (ITagMapper.Create(db.Context), new Tag(0) { Text = "red", Rank = 1 });

        await tags.InsertAsync(tag);

        Assert.Equal(tag, await tags.SelectByIdAsync(1));
        Assert.Equal(tag with { Rank = 7 }, await tags.ReorderedAsync());
        Assert.Equal(new Tag(0) { Text = "untitled", Rank = 1 }, await tags.Query().Select(t => t.Rank).OneAsync());
    }

    [Theory, EachDatabase]
    public async Task A_Guid_key_is_assigned_and_an_unselected_column_survives_a_full_update(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(
            target,
            "create table ticket (id @guid primary key, title @text, secret @text)"
        );
        var (tickets, ticket) = (ITicketMapper.Create(db.Context), new Ticket("help") { Secret = "s" });

        await tickets.InsertAsync(ticket);
        var read = (await tickets.SelectByIdAsync(ticket.Id))!;
        await tickets.UpdateAllByIdAsync(read);

        Assert.Equal((7, ticket.Id, "help", null), (read.Id.Version, read.Id, read.Title, read.Secret));
        Assert.Equal("s", await tickets.Query().Select(t => t.Secret).OneAsync<string>());
        await Assert.ThrowsAsync<ArgumentException>(() => tickets.SelectPageAsync(new PageRequest(orderBy: "secret")));
    }

    [Theory, EachDatabase]
    public async Task Data_annotations_are_understood(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, "create table legacy (code int primary key, stamp int default 42)");
        var mapper = IAnnotatedMapper.Create(db.Context);

        await mapper.InsertAsync(
            new Annotated
            {
                Number = 0,
                Scratch = "x",
                Stamp = 1,
            }
        );

        Assert.Equal(42, (await mapper.SelectByIdAsync(0))!.Stamp);
    }

    [Theory, EachDatabase]
    public async Task A_composite_key_reaches_only_its_own_row(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(
            target,
            "create table seat (line int, letter @text, guest @text, primary key (line, letter))"
        );
        var seats = ISeatMapper.Create(db.Context);
        foreach (var seat in new Seat[] { new(1, "a", null), new(1, "b", null), new(2, "a", null), new(2, "b", null) })
        {
            await seats.InsertAsync(seat);
        }

        await seats.UpdateByIdAsync(new Seat(1, "b", "ann"));
        var manyKeys = Enumerable.Range(-1200, 1203).Select(line => (line, "a")).ToList();

        Assert.Equal(new Seat(1, "b", "ann"), await seats.SelectByIdAsync((1, "b")));
        Assert.Equal(2, (await seats.SelectByIdsAsync(manyKeys)).Count);
        Assert.Equal(2, await seats.DeleteByIdsAsync(manyKeys));
        Assert.Equal(["1|b|ann", "2|b|"], await db.RowsAsync("select * from seat order by line"));
    }

    [Theory, EachDatabase]
    public async Task Keywords_can_name_a_table_and_its_columns(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, """create table "group" ("key" @text primary key, "order" int)""");
        var groups = IGroupMapper.Create(db.Context);

        await groups.InsertAsync(new Group { Key = "k", Order = 1 });
        await groups.UpdateByIdAsync(new Group { Key = "k", Order = 2 });

        Assert.Equal(
            2,
            (await groups.SelectPageAsync(new PageRequest(orderBy: "-order"), new QueryWrapper<Group>().Eq("key", "k"))).Records[0].Order
        );
        Assert.Equal(1, await groups.DeleteByIdAsync("k"));
    }

    [Theory, EachDatabase]
    public async Task Nothing_is_sent_for_an_update_with_no_value_or_a_row_with_no_key(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target);
        var groups = IGroupMapper.Create(db.Context);

        Assert.Equal(0, await groups.UpdateByIdAsync(new Group { Key = "k" }));
        Assert.Equal(0, await groups.Update().Set(false, g => g.Order, 1).Eq(g => g.Key, "k").ExecuteAsync());
        Assert.Contains(
            "Group.Key",
            (await Assert.ThrowsAsync<ArgumentException>(() => groups.InsertAsync(new Group { Order = 1 }))).Message
        );
        await Assert.ThrowsAsync<ArgumentException>(() => groups.UpdateByIdAsync(new Group { Order = 1 }));
        Assert.Empty(db.Log);
    }

    [Theory, EachDatabase]
    public async Task A_keyless_table_is_read_and_paged(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(
            target,
            "create table bin_label (label @text); insert into bin_label values ('c'), ('a'), ('b')"
        );
        var labels = IBinLabelMapper.Create(db.Context);

        Assert.Equal([new BinLabel("c")], (await labels.SelectPageAsync(new PageRequest(2, 2))).Records);
        await Assert.ThrowsAsync<ArgumentException>(() => labels.Query().SeekAsync(null, 2));
    }
}
