<?xml version="1.0" encoding="UTF-8"?>
<mapper namespace="shop.SharesCacheMapper">
  <cache-ref namespace="shop.OwnsCacheMapper"/>
  <select id="city">select city_name from person where id = #{id}</select>
  <update id="buy">update purchase set person_id = 1 where id = 1</update>
  <update id="buyQuietly" flushCache="false">update purchase set person_id = 1 where id = 1</update>
</mapper>
