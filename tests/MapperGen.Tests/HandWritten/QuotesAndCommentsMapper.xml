<mapper namespace="MapperGen.Tests.HandWritten.IQuotesAndComments">
  <insert id="InsertWithOwnKeyAsync" useGeneratedKeys="true" keyProperty="id">
    insert into person (id, name, active) values (10, #{rows[0].name}, true), (null, #{rows[1].name}, true)
  </insert>
</mapper>
